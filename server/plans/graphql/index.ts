import './lists.js';
import './mutations.js';
import './plan.js';
import './shipment-mutations.js';
import './shipments.js';
import './tables.js';
import './table-preview.js';
