import type { ReactNode } from 'react';
import { ImportFacts, RowsAsRead } from './findings';
import type { Preview } from './preview-query';
import { ReadingOptions } from './reading-options';
import { ReadingPanels } from './reading-panels';
import type { PreviewState } from './use-preview';

interface ImportPanelsProps {
  name: string;
  preview: Preview;
  state: PreviewState;
  isSheetFixed?: boolean;
}

/** The whole preview of one file or sheet. */
export function ImportPanels({
  name,
  preview,
  state: { reading, costTables, change },
  isSheetFixed,
}: ImportPanelsProps): ReactNode {
  return (
    <>
      <ReadingOptions {...{ name, preview, reading, costTables, isSheetFixed }} onChange={change} />
      <ReadingPanels preview={preview} choices={reading} onChange={change} />
      {preview.canImport && (
        <RowsAsRead title="What will be imported" preview={preview}>
          <ImportFacts preview={preview} />
        </RowsAsRead>
      )}
    </>
  );
}
