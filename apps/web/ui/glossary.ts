export const GLOSSARY = {
  threshold:
    'A port’s target for its empties on hand plus those on their way to it. Above the target it offers boxes to other ports; below, it asks for them.',
  lookAhead:
    'The policy that plans the coming weeks at once, on the forecast and within the ships’ slots, and then makes this week’s moves.',
  safetyStock:
    'What a port keeps beyond the reserve that the look-ahead policy works out by itself. Below zero, it keeps less.',
  matchBack:
    'The usual rule of thumb: each port sends empties straight back to the ports that their cargo came from. Tare uses it as the baseline.',
  repositioning: 'The cost of moving empty boxes between ports.',
  holding: 'The cost of storing the empties that are left over at the end of a period.',
  leasing: 'The cost of hiring boxes when a port has too few for its exports.',
  interval:
    'Demand is random, so every cost is an estimate. Intervals made this way hold the true long-run value 95 times in 100.',
  lowerBound:
    'A proven floor: no way of repositioning can cost less in the long run. It may not be reachable, least of all with long transits.',
  ownedShare: 'The share of a port’s exports that leave in your own boxes, not in leased ones.',
  meanStock: 'Empties on hand after the period’s moves and before its exports. Below zero means boxes on hire.',
  surplus: 'A port that sends out more empties than it receives.',
  deficit: 'A port that receives more empties than it sends out.',
  fleet: 'All the boxes you own in this equipment pool: empty, laden or under way.',
  period: 'How often you decide on moves. Demand and transit times are counted in whole periods.',
  warmup: 'The first periods of a simulation, left out of the costs while stock and ships settle.',
  replications: 'How many times the simulation is repeated on different random demand.',
  seed: 'Fixes the random demand. The same inputs and seed give the same result to the digit.',
  ownership: 'What owning one box costs for one period: capital, upkeep and insurance.',
  backtest: 'Optimizes on the earlier history alone, then replays the later history as it really happened.',
  lane: 'A way to move empties from one port to another, with a transit time and a cost.',
  flow: 'Laden demand from one port to another.',
  teu: 'Twenty-foot equivalent unit: a 20 ft box is 1 TEU and a 40 ft box is 2.',
  policy: 'The rule for moving empties that the team has approved for this scenario.',
  whatIf: 'A change that applies to this scenario alone. The workspace’s data stays as it is.',
  fit: 'The distribution that simulations draw this demand from, estimated from its history.',
  portSurplus:
    'What the sender can spare: its stock and the boxes on their way to it, beyond its threshold, as far as they are on hand.',
  portDeficit: 'What the receiver lacks: its threshold, less its stock and the boxes on their way to it.',
  nextBest: 'The cheapest other port that still has a box to spare, and what the whole plan would then cost more.',
  projectedCost:
    'Expected moves, storage and leasing over eight periods, if later periods follow the policy. It shows what a cheaper plan costs later.',
  laterCost:
    'What it costs later that the boxes end up elsewhere than in the cheapest possible plan. Below zero, they end up better placed.',
  planSaving:
    'What the weeks of this plan would cost more if nothing were ordered now and later plans had to catch up. The orders’ own cost is counted.',
  shortChance: 'The chance that a port has too few boxes for a period’s exports, and must lease some.',
  onHand:
    'The count, plus the arrivals and returns since, less the departures and exports. Below zero means boxes on hire.',
  cron: 'Five fields: minute, hour, day of the month, month and day of the week. “0 6 * * 1” is Mondays at 06:00.',
} as const;

export type TermName = keyof typeof GLOSSARY;
