'use client';

import { Button, Fieldset, Group, Stack, Text, TextInput } from '@mantine/core';
import { type ReactNode, useEffect, useState } from 'react';
import { unitsOf } from '@/format/units';
import { useMutate } from '@/graphql/use-mutate';
import { ActionBar } from '@/ui/form-layout';
import { Messages } from '@/ui/states';
import { announce } from '@/ui/toasts';
import { type ApiForm, useApiForm } from '@/ui/use-api-form';
import { type Revision, useScenario } from '../context';
import { ScenarioProblems } from '../problems';
import { CheckLine, useCheck, useCheckedPools } from './check';
import { type Choices, unitsFor, WithChoices } from './choices';
import { Conflict } from './conflict';
import { Equipment } from './equipment';
import { Basics, DemandPicks, NetworkPicks } from './fields';
import { OwnFile } from './own-file';
import { SAVE_SCENARIO } from './save';
import { useKeepDraft, useKeptDraft } from './use-draft';
import { editsOf, haveChanged, merge, type Values, valuesOf } from './values';
import { WhatIfs } from './what-ifs';

/** Unsaved edits, with the revision that they started from. */
interface Draft {
  base: Revision;
  values: Values;
}

export function ScenarioSettings(): ReactNode {
  return <WithChoices>{(choices) => <Editor choices={choices} />}</WithChoices>;
}

function Editor({ choices }: { choices: Choices }): ReactNode {
  const { id: scenarioId, revision: latest, summary, canChange, archived } = useScenario();
  const mutate = useMutate();
  const kept = useKeptDraft<Draft>(scenarioId);
  const [base, setBase] = useState(kept?.base ?? latest);
  const [note, setNote] = useState('');
  const [refused, setRefused] = useState(false);

  const state: ApiForm<Values> = useApiForm(kept?.values ?? valuesOf(latest), async (sent) => {
    const outcome = await mutate(SAVE_SCENARIO, {
      input: { scenarioId, baseRevision: base.number, note, ...editsOf(sent) },
    });
    const saved = outcome.payload?.scenario?.revision;
    if (saved) {
      // Whatever was typed while the save was under way stays, as a new edit.
      startFrom(saved, merge(sent, state.form.getValues(), valuesOf(saved)));
      setNote('');
      announce(outcome, `Saved as revision ${saved.number}.`);
    }
    setRefused(outcome.problems.some(({ code }) => code === 'CONFLICT'));
    return outcome.problems.filter(({ code }) => code !== 'CONFLICT');
  });
  const { form } = state;
  const { picks } = form.values;
  const dirty = haveChanged(valuesOf(base), form.values);
  const check = useCheck(form.values, scenarioId, dirty);
  const checkedPools = useCheckedPools(check, summary.pools);
  const pools = dirty ? checkedPools : summary.pools;
  const overtaken = latest.number > base.number && !state.busy;

  function startFrom(revision: Revision, values = valuesOf(revision)): void {
    setBase(revision);
    setRefused(false);
    form.setValues(values);
    form.clearErrors();
  }

  useKeepDraft<Draft>(scenarioId, dirty ? { base, values: form.values } : null);
  useEffect(() => {
    if (overtaken && !dirty) startFrom(latest);
  });

  const units = picks ? unitsFor(picks, choices) : unitsOf(summary.inputs ?? { periodDays: 7 });
  return (
    <form onSubmit={state.onSubmit}>
      <Stack>
        {!canChange && (
          <Text c="dimmed">
            {archived
              ? 'An archived scenario cannot be changed.'
              : 'As a viewer you can read these settings, but not change them.'}
          </Text>
        )}
        <ScenarioProblems />
        {overtaken && dirty && (
          <Conflict
            base={base}
            latest={latest}
            refused={refused}
            onCombine={() => startFrom(latest, merge(valuesOf(base), form.values, valuesOf(latest)))}
            onDiscard={() => startFrom(latest)}
          />
        )}
        <Fieldset variant="unstyled" disabled={!canChange} miw={0} m={0}>
          <Stack>
            <Basics form={form} />
            <Equipment {...{ form, choices, pools, units }} />
            <WhatIfs
              form={form}
              ports={summary.inputs?.ports ?? choices.ports}
              pools={pools}
              units={units}
              readOnly={!canChange}
            />
            {picks && <NetworkPicks {...{ form, picks, choices, units }} />}
            {picks && <DemandPicks {...{ form, picks, choices, units }} />}
          </Stack>
        </Fieldset>
        {!picks && <OwnFile units={units} />}
        {dirty && (
          <ActionBar>
            <Messages tone="error" messages={state.general} />
            <Group gap="xs">
              <div style={{ flex: '1 1 260px' }}>
                <Text fw={540}>Unsaved changes</Text>
                <CheckLine check={check} />
              </div>
              <TextInput
                aria-label="Note on this revision"
                placeholder="What changed, and why (optional)"
                flex="1 1 200px"
                value={note}
                onChange={(event) => setNote(event.currentTarget.value)}
              />
              <Button variant="default" onClick={() => startFrom(latest.number > base.number ? latest : base)}>
                Discard
              </Button>
              <Button type="submit" loading={state.busy} disabled={!canChange}>
                Save
              </Button>
            </Group>
          </ActionBar>
        )}
      </Stack>
    </form>
  );
}
