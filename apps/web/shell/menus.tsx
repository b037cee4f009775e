import { Menu, Text, UnstyledButton, useMantineColorScheme } from '@mantine/core';
import {
  IconApi,
  IconCheck,
  IconDeviceDesktop,
  IconLogout,
  IconMoon,
  IconPlus,
  IconSelector,
  IconServerCog,
  IconSun,
  IconUser,
} from '@tabler/icons-react';
import Link from 'next/link';
import { type ReactNode, useState } from 'react';
import { signOut } from '@/accounts/auth-routes';
import { Initials } from '@/ui/person';
import { useWorkspace, workspaceHref } from '@/workspace/context';
import { NewWorkspaceDialog } from '@/workspace/new-workspace';
import classes from './shell.module.css';

const SCHEMES = [
  { scheme: 'light', label: 'Light', icon: IconSun },
  { scheme: 'dark', label: 'Dark', icon: IconMoon },
  { scheme: 'auto', label: 'As the system', icon: IconDeviceDesktop },
] as const;

const tick = <IconCheck size={15} role="img" aria-label="chosen" />;

export function WorkspaceMenu(): ReactNode {
  const { id, name, viewer } = useWorkspace();
  const [creating, setCreating] = useState(false);
  return (
    <>
      <Menu position="bottom-start" width={260}>
        <Menu.Target>
          <UnstyledButton className={classes.switcher} data-framed aria-label={`Workspace: ${name}`}>
            <Text span inherit truncate flex={1}>
              {name}
            </Text>
            <IconSelector size={16} />
          </UnstyledButton>
        </Menu.Target>
        <Menu.Dropdown mah="70dvh" style={{ overflowY: 'auto' }}>
          {viewer.workspaces.map((other) => (
            <Menu.Item
              key={other.id}
              component={Link}
              prefetch={false}
              href={workspaceHref(other.id)}
              rightSection={other.id === id && tick}
            >
              <Text span lineClamp={1}>
                {other.name}
              </Text>
            </Menu.Item>
          ))}
          <Menu.Divider />
          <Menu.Item leftSection={<IconPlus size={16} />} onClick={() => setCreating(true)}>
            New workspace
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      {creating && <NewWorkspaceDialog onClose={() => setCreating(false)} />}
    </>
  );
}

export function UserMenu(): ReactNode {
  const { viewer, role, href } = useWorkspace();
  const { colorScheme, setColorScheme } = useMantineColorScheme();
  return (
    <Menu position="top-start" width={220}>
      <Menu.Target>
        <UnstyledButton className={classes.switcher}>
          <Initials name={viewer.name} size={28} />
          <Text span inherit truncate flex={1} lh={1.3}>
            {viewer.name}
            <Text span display="block" size="xs" tt="capitalize" className={classes.faint}>
              {role.toLowerCase()}
            </Text>
          </Text>
          <IconSelector size={16} />
        </UnstyledButton>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item component={Link} prefetch={false} href={href('account')} leftSection={<IconUser size={16} />}>
          Your account
        </Menu.Item>
        {viewer.isAdmin && (
          <Menu.Item
            component={Link}
            prefetch={false}
            href={href('installation')}
            leftSection={<IconServerCog size={16} />}
          >
            This installation
          </Menu.Item>
        )}
        <Menu.Item component="a" href="/graphiql" target="_blank" leftSection={<IconApi size={16} />}>
          Explore the API
        </Menu.Item>
        <Menu.Divider />
        {SCHEMES.map(({ scheme, label, icon: SchemeIcon }) => (
          <Menu.Item
            key={scheme}
            leftSection={<SchemeIcon size={16} />}
            rightSection={scheme === colorScheme && tick}
            onClick={() => setColorScheme(scheme)}
          >
            {label}
          </Menu.Item>
        ))}
        <Menu.Divider />
        <Menu.Item leftSection={<IconLogout size={16} />} onClick={() => signOut()}>
          Sign out
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
