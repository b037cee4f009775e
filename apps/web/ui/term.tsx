import { Tooltip } from '@mantine/core';
import { IconInfoCircle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { GLOSSARY, type TermName } from './glossary';
import classes from './ui.module.css';

/** A technical term that explains itself on hover, focus or touch. */
export function Term({ name, children }: { name: TermName; children: ReactNode }): ReactNode {
  return (
    <Tooltip label={GLOSSARY[name]} multiline w={290}>
      <button type="button" className={classes.term}>
        {children}
      </button>
    </Tooltip>
  );
}

/** The same explanation behind an icon, for places where the words are a control already. */
export function TermIcon({ name, label }: { name: TermName; label: string }): ReactNode {
  return (
    <Tooltip label={GLOSSARY[name]} multiline w={290}>
      <button type="button" className={classes.termIcon} aria-label={`About ${label}`}>
        <IconInfoCircle size={14} />
      </button>
    </Tooltip>
  );
}
