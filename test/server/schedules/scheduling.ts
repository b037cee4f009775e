import { expect } from 'vitest';
import type { Api } from '../../support/api.js';
import type { Json } from '../../support/client.js';
import type { Person } from '../../support/people.js';

/** It never comes due by itself while a test runs. */
export const FAR_OFF = `0 0 1 ${((new Date().getUTCMonth() + 6) % 12) + 1} *`;

const FIRING = `id cause status message finishedAt saving { percent interval { low } } optimization { id } comparison { id }
  proposal { id status decidedBy { name } baseline { id } changes { nodes { port before after } } }`;

/** A schedule takes no options for its runs, so the test's database lays these over those of every task from now on. */
export async function shortenRuns(api: Api, options: object) {
  await api.services.pool.query(`
    CREATE OR REPLACE FUNCTION shorten() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
      NEW.options := (NEW.options::jsonb || '${JSON.stringify(options)}'::jsonb)::json;
      RETURN NEW;
    END $$;
    CREATE OR REPLACE TRIGGER shorten BEFORE INSERT ON "RunTask" FOR EACH ROW EXECUTE FUNCTION shorten()`);
}

export class Scheduled {
  constructor(
    readonly ann: Person,
    readonly id: string,
  ) {}

  static async create(ann: Person, scenarioId: string, rules: object = { cron: FAR_OFF }) {
    return new Scheduled(
      ann,
      (await ann.mutate('createSchedule', { scenarioId, ...rules }, 'schedule { id }')).schedule.id,
    );
  }

  async read(selection: string): Promise<Json> {
    return (await this.ann.query(`{ schedule(id: "${this.id}") { ${selection} } }`)).schedule;
  }

  update(input: object, by = this.ann) {
    return by.mutate('updateSchedule', { scheduleId: this.id, ...input });
  }

  async firings(): Promise<Json[]> {
    return (await this.read(`firings(first: 20) { nodes { ${FIRING} } }`)).firings.nodes;
  }

  /** Waits until the newest of `count` firings has ended, and gives it. */
  async finished(count: number): Promise<Json> {
    await expect
      .poll(async () => (await this.firings()).filter(({ finishedAt }) => finishedAt).length, {
        interval: 150,
        timeout: 110_000,
      })
      .toBe(count);
    return (await this.firings())[0];
  }

  async runNow(): Promise<Json> {
    const before = (await this.firings()).length;
    await this.ann.mutate('runSchedule', { scheduleId: this.id });
    return this.finished(before + 1);
  }
}
