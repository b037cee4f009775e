import { graphql } from '@/graphql/graphql';
import { REVISION } from '../context';

export const SAVE_SCENARIO = graphql(
  `
    mutation SaveScenario($input: SaveScenarioInput!) {
      saveScenario(input: $input) { scenario { revision { ...Revision } } errors { code message path } }
    }
  `,
  [REVISION],
);
