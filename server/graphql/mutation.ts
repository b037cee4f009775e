// Every mutation takes one `input` and answers `{ …, errors }`. It states its permission where it is declared.
import type { InputFieldMap, InputShapeFromFields, ShapeFromTypeParam, TypeParam } from '@pothos/core';
import { InputError, type InputPath, problemAt } from '../../engine/input-error.js';
import { type Member, requireCaller, requireRole } from '../access/roles.js';
import type { Role } from '../db/client.js';
import { findUnstorable, UNSTORABLE_MESSAGE } from '../db/unstorable.js';
import { Refusal, type RefusalCode } from '../errors.js';
import { builder, describedEnum, type Types } from './builder.js';
import type { Context } from './context.js';

export interface UserError {
  code: RefusalCode;
  message: string;
  path: InputPath;
}

const UserErrorCodeRef = describedEnum<RefusalCode>('UserErrorCode', 'Why a request was refused.', {
  INVALID: 'A value is wrong.',
  CONFLICT: 'It clashes with something else, such as a save that a colleague made first.',
  IN_USE: 'Something else still needs it. The message says what.',
  LIMIT_EXCEEDED: 'A limit was reached. The message says which.',
  WRONG_STATE: 'It cannot be done at this point, such as approving a run that has not finished.',
});

export const UserErrorRef = builder.objectRef<UserError>('UserError').implement({
  description: 'One thing that is wrong with an input.',
  fields: (t) => ({
    code: t.expose('code', { type: UserErrorCodeRef, description: 'The kind of problem, for programs.' }),
    message: t.exposeString('message', { description: 'The problem, for people.' }),
    path: t.stringList({
      description: 'The field at fault inside `input`, such as `["whatIfs", "2", "value"]`. Empty for the whole input.',
      resolve: ({ path }) => path.map(String),
    }),
  }),
});

/** Null for an error that is not the user's. */
export function toUserErrors(error: unknown): UserError[] | null {
  if (error instanceof Refusal) return [{ code: error.code, message: error.message, path: error.path }];
  if (!(error instanceof InputError)) return null;
  return error.problems.map(({ path, place, cause }) => ({
    code: 'INVALID',
    path,
    // A place that only spells out the path adds nothing to it.
    message: !place || (path.length <= 1 && place === problemAt(path, cause).place) ? cause : `${place}: ${cause}`,
  }));
}

type Outputs = Record<string, { type: TypeParam<Types>; description: string }>;
type Result<Fields extends Outputs> = {
  [Key in keyof Fields]: ShapeFromTypeParam<Types, Fields[Key]['type'], false> | null;
};

export interface MutationOptions<Fields extends InputFieldMap, Granted, Output extends Outputs> {
  description: string;
  /** Left out where there is nothing to say. */
  input?: (t: PothosSchemaTypes.InputFieldBuilder<Types, 'InputObject'>) => Fields;
  /** The payload's fields beside `errors`. All are null where there are errors. */
  output: Output;
  /** Throws an AccessError, or returns what `resolve` may act on. The caller is known to be signed in. */
  authorize(context: Context, input: InputShapeFromFields<Fields>): Granted | Promise<Granted>;
  /** An InputError or a Refusal that it throws becomes `errors`. */
  resolve: (
    granted: Granted,
    input: InputShapeFromFields<Fields>,
    context: Context,
  ) => Promise<NoInfer<Result<Output>>>;
}

export function defineMutation<Fields extends InputFieldMap, Granted, const Output extends Outputs>(
  name: string,
  { description, input: inputFields, output, authorize, resolve }: MutationOptions<Fields, Granted, Output>,
): void {
  const title = name[0].toUpperCase() + name.slice(1);
  const inputType =
    inputFields && builder.inputType(`${title}Input`, { description: `What \`${name}\` takes.`, fields: inputFields });
  const payloadType = builder.objectRef<{ errors: UserError[] }>(`${title}Payload`).implement({
    description: `What \`${name}\` answers.`,
    fields: (t) => ({
      ...Object.fromEntries(
        Object.entries(output).map(([key, field]) => [
          key,
          t.expose(key as never, { ...field, nullable: true } as never),
        ]),
      ),
      errors: t.expose('errors', { type: [UserErrorRef], description: 'Empty on success. Otherwise nothing changed.' }),
    }),
  });

  async function run(input: InputShapeFromFields<Fields>, context: Context): Promise<{ errors: UserError[] }> {
    requireCaller(context.caller);
    try {
      const unstorable = findUnstorable(input);
      if (unstorable) throw new Refusal('INVALID', unstorable, UNSTORABLE_MESSAGE);
      return { ...(await resolve(await authorize(context, input), input, context)), errors: [] };
    } catch (error) {
      const errors = toUserErrors(error);
      if (!errors) throw error;
      return { errors };
    } finally {
      context.loaders.clear();
    }
  }

  builder.mutationField(name, (t) =>
    t.field({
      type: payloadType,
      description,
      args: inputType ? { input: t.arg({ type: inputType, required: true, description: 'What to do.' }) } : {},
      resolve: (_, args, context) => run((args as { input: InputShapeFromFields<Fields> }).input, context),
    }),
  );
}

/** The usual `authorize`: at least this role in the workspace that the input names. */
export function workspaceRole(needed: Role): (context: Context, input: { workspaceId: string }) => Member {
  return (context, { workspaceId }) => requireRole(context.caller, workspaceId, needed);
}
