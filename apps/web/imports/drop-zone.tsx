import { Button, Progress, Stack, Text, ThemeIcon } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { IconCloudUpload } from '@tabler/icons-react';
import { type ReactNode, useRef, useState } from 'react';
import { Messages } from '@/ui/states';
import { useWorkspace } from '@/workspace/context';
import classes from './imports.module.css';
import { upload } from './upload';

const MOST_MEGABYTES = 500;
const MOST_FILES = 10;

export interface UploadedFile {
  uploadId: string;
  name: string;
}

/** Takes files that are chosen or dropped, or cells that are pasted from a spreadsheet. */
export function DropZone({
  what,
  onUploaded,
}: {
  what: string;
  onUploaded: (files: UploadedFile[]) => void;
}): ReactNode {
  const { id: workspaceId } = useWorkspace();
  const input = useRef<HTMLInputElement>(null);
  const [progress, setProgress] = useState<number | null>(null);
  const [failures, setFailures] = useState<string[]>([]);
  const [hovered, setHovered] = useState(false);

  async function send(files: File[]): Promise<void> {
    if (files.length === 0 || progress !== null) return;
    const tooLarge = files.find(({ size }) => size > MOST_MEGABYTES * 2 ** 20);
    if (tooLarge) return setFailures([`A file has at most ${MOST_MEGABYTES} MB. Split “${tooLarge.name}”.`]);
    if (files.length > MOST_FILES) return setFailures([`Take at most ${MOST_FILES} files at a time.`]);
    setFailures([]);
    setProgress(0);
    const done: UploadedFile[] = [];
    for (const file of files) {
      const uploaded = await upload(workspaceId, file, (part) => setProgress((done.length + part) / files.length));
      if ('failure' in uploaded) {
        setFailures([files.length > 1 ? `“${file.name}”: ${uploaded.failure}` : uploaded.failure]);
        break;
      }
      done.push({ uploadId: uploaded.id, name: file.name });
    }
    setProgress(null);
    if (done.length === files.length) onUploaded(done);
  }

  // The whole window takes a drop: one that misses the zone would open the file in place of the app.
  useWindowEvent('dragover', (event) => {
    event.preventDefault();
    setHovered(true);
  });
  useWindowEvent('dragleave', () => setHovered(false));
  useWindowEvent('drop', (event) => {
    event.preventDefault();
    setHovered(false);
    send([...(event.dataTransfer?.files ?? [])]);
  });
  useWindowEvent('paste', (event: Event) => {
    if (event.target instanceof Element && event.target.closest('input, textarea')) return;
    const text = (event as ClipboardEvent).clipboardData?.getData('text/plain');
    if (text?.trim()) send([new File([text], 'Pasted cells')]);
  });

  return (
    <>
      <Stack className={classes.zone} data-hovered={hovered || undefined} align="center" gap={6}>
        <ThemeIcon variant="light" size={48} radius="xl" mb={4}>
          <IconCloudUpload stroke={1.6} />
        </ThemeIcon>
        <Text fw={600} size="md">
          Drop {what} here, or paste cells from a spreadsheet
        </Text>
        <Text c="dimmed" maw={560}>
          CSV, TSV or Excel (.xlsx), one or several, as they are: Tare finds the header and the columns. You see what it
          read before anything changes.
        </Text>
        <input
          ref={input}
          type="file"
          hidden
          multiple
          aria-label="File to import"
          onChange={(event) => {
            send([...(event.currentTarget.files ?? [])]);
            event.currentTarget.value = '';
          }}
        />
        {progress === null ? (
          <Button mt="sm" onClick={() => input.current?.click()}>
            Choose files
          </Button>
        ) : (
          <Progress w={260} mt={26} mb={14} value={100 * progress} aria-label="Uploading" />
        )}
      </Stack>
      <Messages tone="error" messages={failures} />
    </>
  );
}
