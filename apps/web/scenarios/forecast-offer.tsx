import { Alert, Group, Text } from '@mantine/core';
import { IconWaveSine } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql } from '@/graphql/graphql';
import { useMutate } from '@/graphql/use-mutate';
import { ActionButton } from '@/ui/action-button';
import { ButtonLink } from '@/ui/link';
import { announce } from '@/ui/toasts';
import { useWorkspace } from '@/workspace/context';
import { useScenario } from './context';
import { SAVE_SCENARIO } from './editor/save';
import { picksInput, valuesOf } from './editor/values';

const SEASON = graphql(`
  query IgnoredSeason($id: ID!) { scenario(id: $id) { revision { ignoresSeason } } }
`);

/** Offers a scenario that holds demand level the switch to the forecast, where its history shows a season. */
export function ForecastOffer(): ReactNode {
  const { href } = useWorkspace();
  const { id: scenarioId, revision, canChange } = useScenario();
  const mutate = useMutate();
  const { picks } = valuesOf(revision);
  const pause = !picks || picks.demandSource === 'FORECAST';
  const [{ data }] = useQuery({ query: SEASON, variables: { id: scenarioId }, pause });
  if (pause || !data?.scenario?.revision.ignoresSeason) return null;

  const input = {
    scenarioId,
    baseRevision: revision.number,
    picks: picksInput({ ...picks, demandSource: 'FORECAST' }),
    note: 'Switched to the forecast',
  };
  const done = 'The scenario now uses the forecast. Optimize it again to get a policy for the season.';
  return (
    <Alert role="note" icon={<IconWaveSine size={18} />} title="Your demand has a season">
      <Group gap="xs">
        <Text flex="1 1 320px">
          This scenario holds demand level, so it expects too little leasing in the peak, and knows no bookings or
          overrides. The forecast follows all three.
        </Text>
        <ButtonLink variant="default" href={href('demand')}>
          See the forecast
        </ButtonLink>
        {canChange && (
          <ActionButton onClick={async () => announce(await mutate(SAVE_SCENARIO, { input }), done)}>
            Use the forecast
          </ActionButton>
        )}
      </Group>
    </Alert>
  );
}
