import { FileInput, TextInput } from '@mantine/core';
import { IconFileCode } from '@tabler/icons-react';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { graphql } from '@/graphql/graphql';
import { type Problem, useMutate } from '@/graphql/use-mutate';
import { FormDialog } from '@/ui/form-dialog';
import { whileLeaving } from '@/ui/leaving';
import { problemAt, useApiForm } from '@/ui/use-api-form';
import { useWorkspace } from '@/workspace/context';
import { useScenario } from './context';
import { SAVE_SCENARIO } from './editor/save';
import { type Visibility, VisibilitySelect } from './visibility-select';

const IMPORT = graphql(`
  mutation ImportScenario($input: ImportScenarioInput!) {
    importScenario(input: $input) { scenario { id } errors { code message path } }
  }
`);

const FILE_INPUT = {
  label: 'Scenario file',
  placeholder: 'Choose a .json file',
  accept: '.json,application/json',
  leftSection: <IconFileCode size={16} />,
  required: true,
};

/** A file may have many faults, which show as a list and not at the field. */
async function sendText(
  file: File | null,
  send: (text: string) => Promise<readonly Problem[]>,
): Promise<readonly Problem[]> {
  if (!file) return [problemAt('file', 'Choose a file.')];
  const text = await file.text().catch(() => null);
  if (text === null) return [problemAt('file', 'The file cannot be read. If it has changed, choose it again.')];
  return (await send(text)).map((problem) => (problem.path[0] === 'file' ? { ...problem, path: [] } : problem));
}

export function ImportScenarioDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { id: workspaceId, href } = useWorkspace();
  const mutate = useMutate();
  const router = useRouter();
  const initial = { file: null as File | null, name: '', visibility: 'WORKSPACE' as Visibility };
  const state = useApiForm(initial, ({ file, name, visibility }) =>
    sendText(file, async (text) => {
      const { payload, problems } = await mutate(IMPORT, {
        input: { workspaceId, file: text, name: name || null, visibility },
      });
      if (payload?.scenario) {
        router.push(href('scenarios', payload.scenario.id));
        await whileLeaving();
      }
      return problems;
    }),
  );
  return (
    <FormDialog
      title="Import a scenario file"
      description="The same file that Tare exports and its command line reads. The scenario keeps it, and the workspace’s data stays as it is."
      action="Import"
      state={state}
      onClose={onClose}
    >
      <FileInput {...FILE_INPUT} data-autofocus {...state.form.getInputProps('file')} />
      <TextInput label="Name" placeholder="As in the file" {...state.form.getInputProps('name')} />
      <VisibilitySelect {...state.form.getInputProps('visibility')} />
    </FormDialog>
  );
}

export function ReplaceFileDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { id: scenarioId, revision } = useScenario();
  const mutate = useMutate();
  const state = useApiForm({ file: null as File | null, baseRevision: revision.number }, ({ file, baseRevision }) =>
    sendText(file, async (text) => {
      const input = { scenarioId, baseRevision, file: text, note: `Loaded ${file?.name}` };
      const { payload, problems } = await mutate(SAVE_SCENARIO, { input });
      if (payload) onClose();
      return problems;
    }),
  );
  return (
    <FormDialog
      title="Replace the file"
      description="This saves a new revision with the file’s network and fleet. The what-ifs stay."
      action="Replace"
      state={state}
      onClose={onClose}
    >
      <FileInput {...FILE_INPUT} data-autofocus {...state.form.getInputProps('file')} />
    </FormDialog>
  );
}
