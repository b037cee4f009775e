// What one operation may ask for, the same over HTTP and WebSocket. Both checks come before any resolver runs.
import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  GraphQLError,
  type GraphQLNamedType,
  type GraphQLSchema,
  getNamedType,
  getNullableType,
  isInterfaceType,
  isListType,
  isObjectType,
  Kind,
  Lexer,
  type OperationDefinitionNode,
  type SelectionSetNode,
  Source,
  TokenKind,
  valueFromASTUntyped,
} from 'graphql';
import { inFigures } from '../../engine/scenario/fields.js';
import { findUnstorable, UNSTORABLE_MESSAGE } from '../db/unstorable.js';
import { DEFAULT_PAGE_SIZE, LARGEST_PAGE_SIZE } from './pagination.js';

export const API_LIMITS = {
  bodyBytes: 64 * 2 ** 20,
  anonymousBodyBytes: 64 * 2 ** 10,
  queryCharacters: 4 * 2 ** 20,
  tokens: 10_000,
  /** Validation compares every two fields of one name. */
  repeatsOfName: 100,
  brackets: 64,
  depth: 15,
  aliases: 50,
  cost: 100_000,
  operationsOnSocket: 100,
} as const;

/** The length assumed of a list that is not paged, unless its field gives a `listSize`. */
const USUAL_LIST_SIZE = 5;

export function overLimit(message: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code: 'LIMIT_EXCEEDED', http: { status: 400 } } });
}

function refuseAbove(limit: number, count: number, what: string): void {
  if (count > limit) throw overLimit(`The operation has more than ${inFigures(limit)} ${what}.`);
}

/** Bounds the work of parsing and validating. A syntax error is left for the parser to report. */
export function checkQueryText(query: string): void {
  refuseAbove(API_LIMITS.queryCharacters, query.length, 'characters; send data as variables');
  const lexer = new Lexer(new Source(query));
  const repeats = new Map<string, number>();
  let [tokens, brackets, parentheses] = [0, 0, 0];
  for (;;) {
    try {
      lexer.advance();
    } catch {
      return;
    }
    const { kind, value } = lexer.token;
    if (kind === TokenKind.EOF) return;
    if (kind === TokenKind.BRACE_L || kind === TokenKind.BRACKET_L) brackets++;
    if (kind === TokenKind.BRACE_R || kind === TokenKind.BRACKET_R) brackets--;
    if (kind === TokenKind.PAREN_L) parentheses++;
    if (kind === TokenKind.PAREN_R) parentheses--;
    refuseAbove(API_LIMITS.tokens, ++tokens, 'tokens; send data as variables');
    refuseAbove(API_LIMITS.brackets, brackets, 'levels of brackets');
    if (kind !== TokenKind.NAME || parentheses > 0) continue;
    repeats.set(value, (repeats.get(value) ?? 0) + 1);
    refuseAbove(API_LIMITS.repeatsOfName, repeats.get(value) ?? 0, 'mentions of one name');
  }
}

interface Size {
  cost: number;
  depth: number;
  aliases: number;
}

const NOTHING: Size = { cost: 0, depth: 0, aliases: 0 };

export interface Operation {
  schema: GraphQLSchema;
  document: DocumentNode;
  operation: OperationDefinitionNode;
  variables?: Record<string, unknown> | null;
}

/** A field costs 1, or its own `cost`, once for each item of every list around it. */
function measure({ schema, document, operation, variables }: Operation): Size {
  const defaults = (operation.variableDefinitions ?? []).map(({ variable, defaultValue }) => [
    variable.name.value,
    defaultValue && valueFromASTUntyped(defaultValue),
  ]);
  const values = { ...Object.fromEntries(defaults), ...variables };
  const fragments = document.definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION);
  const fragmentSizes = new Map<string, Size>();

  function argumentsOf(node: FieldNode): Record<string, unknown> {
    return Object.fromEntries(
      (node.arguments ?? []).map(({ name, value }) => [name.value, valueFromASTUntyped(value, values)]),
    );
  }

  function ofField(node: FieldNode, parent: GraphQLNamedType | undefined | null): Size {
    const field = isObjectType(parent) || isInterfaceType(parent) ? parent.getFields()[node.name.value] : undefined;
    const aliases = node.alias ? 1 : 0;
    // Introspection: validation bounds its depth, and a whole schema is much to send.
    if (!field) return { cost: node.name.value === '__schema' ? 20_000 : 1, depth: 1, aliases };
    const given = parent === schema.getMutationType() ? {} : argumentsOf(node);
    if (findUnstorable(given))
      throw new GraphQLError(UNSTORABLE_MESSAGE, { nodes: node, extensions: { code: 'BAD_USER_INPUT' } });
    const type = getNamedType(field.type);
    const { cost = 1, listSize = USUAL_LIST_SIZE } = field.extensions as { cost?: number; listSize?: number };
    const inner = node.selectionSet ? ofSelections(node.selectionSet, type) : NOTHING;
    let times = isListType(getNullableType(field.type)) && !parent?.name.endsWith('Connection') ? listSize : 1;
    if (type.name.endsWith('Connection')) {
      const size = Number(given.first ?? given.last ?? DEFAULT_PAGE_SIZE) || 0;
      times = Math.min(Math.max(size, 1), LARGEST_PAGE_SIZE);
    }
    return { cost: cost + times * inner.cost, depth: 1 + inner.depth, aliases: aliases + inner.aliases };
  }

  // Once a fragment: spreads of spreads would take exponential time otherwise.
  function ofFragment(name: string): Size {
    const { selectionSet, typeCondition } = fragments.find(
      (node) => node.name.value === name,
    ) as FragmentDefinitionNode;
    const size = fragmentSizes.get(name) ?? ofSelections(selectionSet, schema.getType(typeCondition.name.value));
    fragmentSizes.set(name, size);
    return size;
  }

  function ofSelections({ selections }: SelectionSetNode, parent: GraphQLNamedType | undefined | null): Size {
    return selections
      .map((node) => {
        if (node.kind === Kind.FIELD) return ofField(node, parent);
        if (node.kind === Kind.FRAGMENT_SPREAD) return ofFragment(node.name.value);
        return ofSelections(
          node.selectionSet,
          node.typeCondition ? schema.getType(node.typeCondition.name.value) : parent,
        );
      })
      .reduce(
        (all, one) => ({
          cost: all.cost + one.cost,
          depth: Math.max(all.depth, one.depth),
          aliases: all.aliases + one.aliases,
        }),
        NOTHING,
      );
  }

  return ofSelections(operation.selectionSet, schema.getRootType(operation.operation));
}

/** For an operation that has passed validation. */
export function checkOperation(operation: Operation): void {
  const { cost, depth, aliases } = measure(operation);
  refuseAbove(API_LIMITS.depth, depth, 'levels of fields');
  refuseAbove(API_LIMITS.aliases, aliases, 'aliases');
  if (cost <= API_LIMITS.cost) return;
  throw overLimit(
    `The operation costs ${inFigures(cost)}, and the limit is ${inFigures(API_LIMITS.cost)}. Ask for smaller pages or fewer fields.`,
  );
}
