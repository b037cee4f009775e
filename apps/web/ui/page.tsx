import { Anchor, Breadcrumbs, Group, Stack, Text, Title } from '@mantine/core';
import Link from 'next/link';
import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import classes from './ui.module.css';

export interface PageLink {
  label: string;
  href: string;
}

interface PageProps {
  title: string;
  trail?: PageLink[];
  badges?: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
  tabs?: PageLink[];
  children: ReactNode;
}

export function Page({ title, trail, badges, description, actions, tabs, children }: PageProps): ReactNode {
  return (
    <Stack gap="md">
      <title>{`${title} · Tare`}</title>
      <div>
        {trail && (
          <Breadcrumbs mb={8} separatorMargin={8} style={{ flexWrap: 'wrap' }}>
            {trail.map(({ label, href }) => (
              <Anchor key={href} component={Link} href={href} c="dimmed" maw={420} truncate lh={1.4}>
                {label}
              </Anchor>
            ))}
          </Breadcrumbs>
        )}
        <Group justify="space-between" align="flex-start" gap="sm">
          <div style={{ flex: '1 1 320px', minWidth: 0 }}>
            <Group gap="xs" mih={36}>
              <Title order={1}>{title}</Title>
              {badges}
            </Group>
            {description && (
              <Text c="dimmed" maw={820}>
                {description}
              </Text>
            )}
          </div>
          {actions && <Group gap="xs">{actions}</Group>}
        </Group>
      </div>
      {tabs && <PageTabs tabs={tabs} label={`Parts of ${title}`} />}
      {children}
    </Stack>
  );
}

/** On a phone the tabs scroll sideways, and the open one must not be out of sight. */
function centreTab(tab: HTMLElement | null): void {
  const tabs = tab?.parentElement;
  if (tab && tabs) tabs.scrollLeft = tab.offsetLeft - (tabs.clientWidth - tab.offsetWidth) / 2;
}

function PageTabs({ tabs, label }: { tabs: PageLink[]; label: string }): ReactNode {
  const pathname = usePathname();
  const current = tabs.findLast(({ href }) => pathname.startsWith(href));
  return (
    <nav className={classes.tabs} aria-label={label}>
      {tabs.map((tab) => (
        <Link
          key={tab.href}
          ref={tab === current ? centreTab : undefined}
          href={tab.href}
          className={classes.tab}
          aria-current={tab === current ? 'page' : undefined}
        >
          {tab.label}
        </Link>
      ))}
    </nav>
  );
}
