import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { Messages } from '@/ui/states';
import { useScenario } from './context';
import { FillCosts } from './starting-costs';

export function ScenarioProblems(): ReactNode {
  const { summary, revision } = useScenario();
  if (summary.problems.length === 0) return null;
  // With what-ifs, too little room may be their doing.
  const costTableId = revision.whatIfs.length === 0 ? revision.picks?.costTableId : undefined;
  return (
    <Stack gap="xs" align="stretch">
      <Messages
        tone="error"
        title="This scenario cannot be optimized as it is"
        messages={summary.problems.map(({ message }) => message)}
      />
      <div>
        <FillCosts costTableId={costTableId} problems={summary.problems} />
      </div>
    </Stack>
  );
}
