import '../../scenarios/graphql/picks.js';
import './weekly.js';
import './history.js';
import '../../scenarios/graphql/demand-fit.js';
import '../../runs/graphql/backtest.js';
