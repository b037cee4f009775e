// The factor that all of a port's flows share: lognormal with mean 1, and correlated from one period to the next.
import { standardNormal } from './normal.js';
import { type Profile, rowOf } from './profile.js';
import { bitsAt, type StreamId, streamKeys } from './random.js';

export class PortSwings {
  /** By `[port][step]`, for the block that was drawn last. */
  readonly factors: Float64Array;
  private readonly keys: Int32Array[];
  /** Each port's standard normal, after the last step. */
  private readonly level: Float64Array;

  constructor(
    private readonly profile: Profile,
    codes: string[],
    stream: StreamId,
    blockLength: number,
  ) {
    this.factors = new Float64Array(codes.length * blockLength).fill(1);
    this.keys = codes.map((code) => streamKeys(stream, `swing ${code}`, 2));
    this.level = Float64Array.from(this.keys, ([first, second]) => standardNormal(bitsAt(-1, first, second)));
  }

  /**
   * Call for every block in turn.
   * @param periods the period that each step of the block stands for
   */
  draw(firstStep: number, periods: Int32Array): void {
    const { profile, factors, level } = this;
    for (const [port, [first, second]] of this.keys.entries()) {
      if (profile.errors[port].length === 0) continue;
      const kept = profile.persistence[port];
      for (let step = 0; step < periods.length; step++) {
        const shock = standardNormal(bitsAt(firstStep + step, first, second));
        level[port] = kept * level[port] + Math.sqrt(1 - kept * kept) * shock;
        const logVariance = Math.log1p(profile.swing[rowOf(profile, periods[step]) + port]);
        factors[port * periods.length + step] = Math.exp(Math.sqrt(logVariance) * level[port] - logVariance / 2);
      }
    }
  }
}
