import './weekly.js';
import './history.js';
import './forecast.js';
import './accuracy.js';
import './overrides.js';
