import { Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { Logo } from '@/shell/logo';
import classes from './entrance.module.css';

const STACK_HEIGHTS = [7, 6, 4, 2, 1, 3];
const TARGET_HEIGHT = 4;

interface EntranceProps {
  title: string;
  description?: ReactNode;
  children: ReactNode;
}

/** The frame of the pages that come before a workspace: signing in, signing up and invitations. */
export function Entrance({ title, description, children }: EntranceProps): ReactNode {
  return (
    <div className={classes.entrance}>
      <title>{`${title} · Tare`}</title>
      <Stack component="main" className={classes.form} gap="lg">
        <Logo />
        <div>
          <Title order={1} mt="md" mb={4}>
            {title}
          </Title>
          {description && <Text c="dimmed">{description}</Text>}
        </div>
        {children}
      </Stack>
      <aside className={classes.story} aria-label="About Tare">
        <Yard />
        <p className={classes.claim}>Empty boxes, where the next cargo is.</p>
        <p className={classes.detail}>
          Tare finds the stock that each port should aim for, so that moving, storing and leasing empties costs the
          least.
        </p>
      </aside>
    </div>
  );
}

/** Stacks of boxes against a threshold: those above it are a surplus, and the gaps below it a deficit. */
function Yard(): ReactNode {
  const boxes = STACK_HEIGHTS.flatMap((height, stack) =>
    Array.from({ length: Math.max(height, TARGET_HEIGHT) }, (_, tier) => ({
      x: 2 + stack * 86,
      y: 240 - tier * 38 - (tier >= TARGET_HEIGHT ? 10 : 0),
      missing: tier >= height,
      spare: tier >= TARGET_HEIGHT,
    })),
  );
  return (
    <svg viewBox="0 0 514 276" className={classes.yard} aria-hidden="true">
      {boxes.map(({ x, y, missing, spare }) => (
        <g key={`${x} ${y}`} transform={`translate(${x} ${y})`}>
          {missing ? (
            <rect width="78" height="32" rx="3" fill="none" stroke="#f0a03c" strokeDasharray="4 4" />
          ) : (
            <>
              <rect width="78" height="32" rx="3" fill={spare ? '#2f9bbc' : '#20465a'} />
              <path
                d="M14 7v18m10-18v18m10-18v18m10-18v18m10-18v18m10-18v18"
                stroke="#0d2330"
                strokeOpacity=".4"
                strokeWidth="2"
              />
            </>
          )}
        </g>
      ))}
      <path d="M2 118h508" stroke="#fff" strokeOpacity=".7" />
      <text x="510" y="108" fill="#b3c6d1" fontSize="13" textAnchor="end">
        Threshold
      </text>
    </svg>
  );
}
