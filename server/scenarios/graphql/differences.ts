import { builder } from '../../graphql/builder.js';
import { connectionOf } from '../../graphql/pagination.js';
import type { Difference } from '../differences.js';

const DifferenceRef = builder.objectRef<Difference>('Difference').implement({
  description: 'One thing that differs, in words.',
  fields: (t) => ({
    label: t.exposeString('label', { description: 'What differs, such as `Lane NLRTM → CNSHA: cost`.' }),
    before: t.exposeString('before', { nullable: true, description: 'Null where it was not there.' }),
    after: t.exposeString('after', { nullable: true, description: 'Null where it is no longer there.' }),
  }),
});

export const DifferenceConnection = connectionOf(DifferenceRef);
