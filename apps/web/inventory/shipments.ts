import { type FragmentOf, graphql, type VariablesOf } from '@/graphql/graphql';

const SHIPMENT = graphql(`
  fragment Shipment on Shipment {
    id reference from to equipment unit ordered loaded discharged departsOn arrivesOn status plan { id }
    sailing { service serviceId vessel voyage daysLate } disruption { kind note stranded }
  }
`);

export const SHIPMENTS = graphql(
  `
    query Shipments($id: ID!, $scenarioId: ID, $teamOnly: Boolean, $from: Date!, $after: String) {
      workspace(id: $id) {
        shipments(scenarioId: $scenarioId, teamOnly: $teamOnly, arrivesFrom: $from, first: 200, after: $after) {
          totalCount pageInfo { hasNextPage endCursor } nodes { ...Shipment }
        }
      }
    }
  `,
  [SHIPMENT],
);

export const UPDATE_SHIPMENT = graphql(`
  mutation UpdateShipment($input: UpdateShipmentInput!) { updateShipment(input: $input) { errors { code message path } } }
`);

export type Shipment = FragmentOf<typeof SHIPMENT>;
export type ShipmentChanges = VariablesOf<typeof UPDATE_SHIPMENT>['input'];

export const STATUSES = { UNDER_WAY: 'Under way', ARRIVED: 'Arrived', CANCELLED: 'Cancelled' };

export const DAY_FIELD = { type: 'date', min: '1970-01-01', max: '2099-12-31' };
