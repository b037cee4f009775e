import { Group, Progress, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { ConvergenceChart } from '@/charts/convergence-chart';
import { formatPercent } from '@/format/numbers';
import type { Units } from '@/format/units';
import { Fact, Facts } from '@/ui/figures';
import { Panel } from '@/ui/panel';
import type { RunState } from './labels';

const PHASES = {
  PREPARING: 'Working out routes and demand',
  SEARCHING: 'Searching for a better policy',
  EVALUATING: 'Measuring costs on fresh demand',
};

interface RunProgressProps {
  run: RunState;
  points: readonly { iteration: number; cost: number }[];
  pools: readonly { key: string; name: string; fraction: number }[];
  units: Units;
}

export function RunProgress({ run: { status, kind, progress }, points, pools, units }: RunProgressProps): ReactNode {
  const doing = status === 'QUEUED' ? 'Waiting for a worker' : PHASES[progress.phase ?? 'EVALUATING'];
  const best = points.at(-1);
  return (
    <Panel title={doing} description="You can leave this page: the run carries on.">
      <Stack gap="lg">
        <Group gap="md" wrap="nowrap">
          <Progress flex={1} value={100 * progress.fraction} aria-label="Progress" transitionDuration={250} />
          <Text fw={560} w={40} ta="right">
            {formatPercent(100 * progress.fraction, 0)}
          </Text>
        </Group>
        {pools.length > 1 && (
          <Facts>
            {pools.map(({ key, name, fraction }) => (
              <Fact key={key} label={name}>
                <Progress
                  mt={6}
                  size="sm"
                  value={100 * fraction}
                  aria-label={`Progress of ${name}`}
                  transitionDuration={250}
                />
              </Fact>
            ))}
          </Facts>
        )}
        {kind === 'OPTIMIZE' && (pools.length === 1 || best) && (
          <div>
            <Text c="dimmed">Lowest cost so far</Text>
            <Text fz={28} fw={620} lts="-0.025em" mb="sm">
              {best ? units.money(best.cost) : '–'}{' '}
              <Text span c="dimmed" lts={0} fw={450}>
                per {units.period}
              </Text>
            </Text>
            <ConvergenceChart points={points} units={units} height={360} />
          </div>
        )}
      </Stack>
    </Panel>
  );
}
