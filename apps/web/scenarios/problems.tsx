import type { ReactNode } from 'react';
import { Messages } from '@/ui/states';
import { useScenario } from './context';

export function ScenarioProblems(): ReactNode {
  const { summary } = useScenario();
  return (
    <Messages
      tone="error"
      title="This scenario cannot be optimized as it is"
      messages={summary.problems.map(({ message }) => message)}
    />
  );
}
