import { Alert, Box, Button, EmptyState, List, Skeleton, Stack, ThemeIcon } from '@mantine/core';
import { type Icon, IconAlertTriangle, IconMapQuestion } from '@tabler/icons-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { asSentence } from '@/format/text';

export function Loading({ height = 280 }: { height?: number }): ReactNode {
  return (
    <Stack role="status" aria-label="Loading" aria-busy>
      <Skeleton height={28} width="35%" />
      <Skeleton height={height} radius={10} />
    </Stack>
  );
}

/** Inside a flush panel. */
export function PanelLoading({ height = 160 }: { height?: number }): ReactNode {
  return (
    <Box p={20}>
      <Loading height={height} />
    </Box>
  );
}

interface EmptyProps {
  icon: Icon;
  title: string;
  action?: ReactNode;
  children?: ReactNode;
}

export function Empty({ icon: EmptyIcon, title, action, children }: EmptyProps): ReactNode {
  return (
    <EmptyState
      size="sm"
      py={44}
      px="md"
      icon={
        <ThemeIcon variant="light" size={48} radius="xl">
          <EmptyIcon size={24} stroke={1.6} style={{ width: 24, height: 24 }} />
        </ThemeIcon>
      }
      title={title}
      description={children}
    >
      {action && <EmptyState.Actions mt="md">{action}</EmptyState.Actions>}
    </EmptyState>
  );
}

export function Failure({ message, onRetry }: { message: string; onRetry: () => void }): ReactNode {
  const retry = (
    <Button variant="default" onClick={onRetry}>
      Try again
    </Button>
  );
  return (
    <div role="alert">
      <Empty icon={IconAlertTriangle} title="This could not be loaded" action={retry}>
        {message}
      </Empty>
    </div>
  );
}

export function NotFound({ what }: { what: string }): ReactNode {
  const home = (
    <Button component={Link} href="/" variant="default">
      Go to the home page
    </Button>
  );
  return (
    <>
      <title>Not found · Tare</title>
      <Empty icon={IconMapQuestion} title={`There is no such ${what}`} action={home}>
        It may have been deleted, or it is not shared with you.
      </Empty>
    </>
  );
}

interface MessagesProps {
  tone: 'warning' | 'error';
  title?: string;
  messages: readonly string[];
}

/** Shows nothing when there are no messages. */
export function Messages({ tone, title, messages }: MessagesProps): ReactNode {
  const distinct = [...new Set(messages.map(asSentence))];
  if (distinct.length === 0) return null;
  return (
    <Alert
      color={tone === 'error' ? 'red' : 'orange'}
      role={tone === 'error' ? 'alert' : 'note'}
      icon={<IconAlertTriangle size={18} />}
      title={title}
      style={{ overflowWrap: 'anywhere' }}
    >
      {distinct.length === 1 ? distinct[0] : <Bullets messages={distinct} />}
    </Alert>
  );
}

/** Real data earns several warnings. They fold away, so that they do not push the result out of sight. */
export function DataWarnings({ warnings }: { warnings: readonly string[] }): ReactNode {
  if (warnings.length < 2) return <Messages tone="warning" messages={warnings} />;
  return (
    <Alert color="orange" role="note" icon={<IconAlertTriangle size={18} />} style={{ overflowWrap: 'anywhere' }}>
      <details>
        <summary style={{ cursor: 'pointer' }}>
          {warnings.length} things to know about the data behind these figures
        </summary>
        <Bullets messages={warnings} />
      </details>
    </Alert>
  );
}

function Bullets({ messages }: { messages: readonly string[] }): ReactNode {
  return (
    <List size="sm" spacing={2}>
      {[...new Set(messages)].map((message) => (
        <List.Item key={message}>{message}</List.Item>
      ))}
    </List>
  );
}
