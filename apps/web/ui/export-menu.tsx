import { Button, Menu } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { downloadFrom } from './download';

interface ExportMenuProps {
  /** Missing while they load. */
  urls: { csv: string; xlsx: string } | null | undefined;
  /** More `Menu.Item`s. */
  children?: ReactNode;
}

export function ExportMenu({ urls, children }: ExportMenuProps): ReactNode {
  return (
    <Menu>
      <Menu.Target>
        <Button variant="default" leftSection={<IconDownload size={16} />}>
          Export
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item disabled={!urls} onClick={() => urls && downloadFrom(urls.xlsx)}>
          Excel workbook
        </Menu.Item>
        <Menu.Item disabled={!urls} onClick={() => urls && downloadFrom(urls.csv)}>
          CSV
        </Menu.Item>
        {children}
      </Menu.Dropdown>
    </Menu>
  );
}
