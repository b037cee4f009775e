import { type Logger, pino } from 'pino';

// A driver's error carries its connection, password included, and Prisma's quotes the values that it was given.
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) };
  const { name, message, stack = '', code } = error as NodeJS.ErrnoException;
  const frames = stack.split('\n').filter((line) => /^\s+at /.test(line));
  const said = name.startsWith('PrismaClient') ? message.trim().split('\n').at(-1) : message;
  return { type: name, code, message: said?.replace(/(postgres(?:ql)?:\/\/)\S*@/g, '$1…@'), stack: frames.join('\n') };
}

/** One JSON object a line. */
export function createLog(
  level: string,
  stream: pino.DestinationStream = pino.destination({ fd: 2, sync: true }),
): Logger {
  const formatters = { level: (label: string) => ({ level: label }) };
  return pino(
    { level, formatters, timestamp: pino.stdTimeFunctions.isoTime, serializers: { err: describeError } },
    stream,
  );
}

/** One failed promise in a library must not end every run and subscription of the thread. */
export function surviveRejections(): void {
  const log = createLog('error');
  process.on('unhandledRejection', (error) => log.error({ err: error }, 'An unhandled rejection was survived'));
}
