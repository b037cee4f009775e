'use client';

import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { ForecastPage } from '@/demand/forecast-page';
import { TextLink } from '@/ui/link';
import { useWorkspace } from '@/workspace/context';
import { useScenario } from './context';
import { DemandFit } from './demand-fit';
import { ForecastOffer } from './forecast-offer';

export function ScenarioDemand(): ReactNode {
  const { href } = useWorkspace();
  if (useScenario().revision.picks?.demandSource !== 'FORECAST') {
    return (
      <>
        <ForecastOffer />
        <DemandFit />
      </>
    );
  }
  return (
    <>
      <Text c="dimmed">
        This scenario takes its ports and equipment from{' '}
        <TextLink href={href('demand')} underline="always">
          the workspace’s forecast
        </TextLink>
        , shown here before what-ifs. A change to it holds for every scenario that uses it.
      </Text>
      <ForecastPage />
    </>
  );
}
