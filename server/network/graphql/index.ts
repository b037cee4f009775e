import './ports.js';
import './lanes.js';
import './equipment.js';
import './cost-tables.js';
import './costs.js';
import './stock.js';
import './summary.js';
