import { ActionIcon, Button, Group } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import { IconArrowUp, IconPlus, IconX } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { ScrollRegion } from '@/ui/scroll-region';
import classes from './services.module.css';

export interface CallColumn {
  header: string;
  width: number;
  /** `path` is the call's in the form. `label` names the input. */
  input: (path: string, label: string) => ReactNode;
}

interface CallRowsProps<Values extends { calls: { key: string }[] }> {
  form: UseFormReturnType<Values>;
  columns: CallColumn[];
  /** Left out where calls cannot be added, moved or removed. */
  newCall?: () => Values['calls'][number];
}

/** The inputs of a form's `calls`, a row for each. */
export function CallRows<Values extends { calls: { key: string }[] }>({
  form,
  columns,
  newCall,
}: CallRowsProps<Values>): ReactNode {
  const list = form as unknown as UseFormReturnType<{ calls: { key: string }[] }>;
  return (
    <div>
      <ScrollRegion label="Calls">
        <table className={classes.inputs}>
          <thead>
            <tr>
              {columns.map(({ header, width }) => (
                <th key={header} scope="col" style={{ minWidth: width }}>
                  {header}
                </th>
              ))}
              <td />
            </tr>
          </thead>
          <tbody>
            {list.getValues().calls.map(({ key }, index) => (
              <tr key={key}>
                {columns.map(({ header, input }) => (
                  <td key={header}>{input(`calls.${index}`, `${header}, call ${index + 1}`)}</td>
                ))}
                <td>
                  {newCall && (
                    <Group gap={0} wrap="nowrap">
                      <ActionIcon
                        variant="subtle"
                        color="gray"
                        aria-label={`Move call ${index + 1} up`}
                        style={{ visibility: index === 0 ? 'hidden' : undefined }}
                        onClick={() => list.reorderListItem('calls', { from: index, to: index - 1 })}
                      >
                        <IconArrowUp size={16} />
                      </ActionIcon>
                      <ActionIcon
                        variant="subtle"
                        color="gray"
                        aria-label={`Remove call ${index + 1}`}
                        onClick={() => list.removeListItem('calls', index)}
                      >
                        <IconX size={16} />
                      </ActionIcon>
                    </Group>
                  )}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </ScrollRegion>
      {newCall && (
        <Button
          variant="subtle"
          size="xs"
          mt={4}
          leftSection={<IconPlus size={14} />}
          onClick={() => list.insertListItem('calls', newCall())}
        >
          Add a call
        </Button>
      )}
    </div>
  );
}
