import { graphql } from '@/graphql/graphql';

export const UPSERT_SERVICES = graphql(`
  mutation UpsertServices($input: UpsertServicesInput!) {
    edit: upsertServices(input: $input) { added errors { code message path } }
  }
`);

export const DELETE_SERVICES = graphql(`
  mutation DeleteServices($input: DeleteServicesInput!) {
    edit: deleteServices(input: $input) { errors { code message path } }
  }
`);

export const UPSERT_SAILINGS = graphql(`
  mutation UpsertSailings($input: UpsertSailingsInput!) {
    edit: upsertSailings(input: $input) { added errors { code message path } }
  }
`);

export const DELETE_SAILINGS = graphql(`
  mutation DeleteSailings($input: DeleteSailingsInput!) {
    edit: deleteSailings(input: $input) { errors { code message path } }
  }
`);
