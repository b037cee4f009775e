// The edits of master data that shipments must follow. They are declared here, above both.
import { defineEdits } from '../../network/graphql/edits.js';
import { EQUIPMENT_EDITS } from '../../network/graphql/equipment.js';
import { SAILING_EDITS } from '../../network/graphql/sailings.js';
import { SERVICE_EDITS } from '../../network/graphql/services.js';
import { followSchedule } from '../aboard/follow.js';

defineEdits(SERVICE_EDITS, followSchedule);
defineEdits(SAILING_EDITS, followSchedule);
// A TEU factor says how many slots an order takes.
defineEdits(EQUIPMENT_EDITS, followSchedule);
