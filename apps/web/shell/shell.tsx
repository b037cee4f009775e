import { AppShell, Box, Burger, Group, Overlay, Text } from '@mantine/core';
import { useDisclosure, useHotkeys } from '@mantine/hooks';
import { usePathname } from 'next/navigation';
import { type ReactNode, useEffect } from 'react';
import { useWorkspace } from '@/workspace/context';
import { ConnectionNotice } from './connection-notice';
import { Logo } from './logo';
import { UserMenu, WorkspaceMenu } from './menus';
import { Navigation } from './navigation';
import classes from './shell.module.css';

/** A sidebar on a wide screen. On a tablet it slides in from a bar at the top. */
export function Shell({ children }: { children: ReactNode }): ReactNode {
  const { name } = useWorkspace();
  const [opened, { toggle, close }] = useDisclosure();
  const pathname = usePathname();
  // biome-ignore lint/correctness/useExhaustiveDependencies: arriving at another page is what closes it
  useEffect(close, [pathname]);
  useHotkeys([['Escape', close, { preventDefault: false }]]);
  return (
    <AppShell
      header={{ height: { base: 52, md: 0 } }}
      navbar={{ width: 224, breakpoint: 'md', collapsed: { mobile: !opened } }}
      transitionDuration={150}
    >
      <a href="#content" className={classes.skip}>
        Skip to the content
      </a>
      <AppShell.Header className={classes.header} hiddenFrom="md">
        <Group h="100%" px="md" wrap="nowrap">
          <Burger
            opened={opened}
            onClick={toggle}
            size="sm"
            color="#fff"
            aria-label="Navigation"
            aria-expanded={opened}
          />
          <Logo />
          <Text truncate ml="auto" className={classes.faint}>
            {name}
          </Text>
        </Group>
      </AppShell.Header>
      <AppShell.Navbar className={classes.navbar} aria-label="Main" data-opened={opened || undefined}>
        <Box px={8} mb={14} visibleFrom="md">
          <Logo />
        </Box>
        <WorkspaceMenu />
        <div className={classes.links}>
          <Navigation />
        </div>
        <Box pt={8}>
          <UserMenu />
        </Box>
      </AppShell.Navbar>
      {opened && <Overlay fixed zIndex={99} backgroundOpacity={0.35} hiddenFrom="md" onClick={close} />}
      <AppShell.Main className={classes.main}>
        <ConnectionNotice />
        <div id="content" tabIndex={-1} className={classes.content}>
          {children}
        </div>
      </AppShell.Main>
    </AppShell>
  );
}
