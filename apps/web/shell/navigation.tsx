import {
  type Icon,
  IconActivity,
  IconBell,
  IconCalendarRepeat,
  IconChartLine,
  IconChecklist,
  IconDatabase,
  IconFileImport,
  IconGitCompare,
  IconHome,
  IconKey,
  IconRoute,
  IconSettings,
  IconShip,
  IconTrendingUp,
  IconUsers,
  IconWebhook,
} from '@tabler/icons-react';
import Link from 'next/link';
import { usePathname } from 'next/navigation';
import { Fragment, type ReactNode } from 'react';
import { UnreadCount } from '@/notices/unread';
import { useWorkspace } from '@/workspace/context';
import classes from './shell.module.css';

interface Destination {
  label: string;
  icon: Icon;
  path: string[];
  needs?: 'canEdit' | 'isOwner';
}

const SECTIONS: Record<string, Destination[]> = {
  Planning: [
    { label: 'Scenarios', icon: IconRoute, path: ['scenarios'] },
    { label: 'Runs', icon: IconChartLine, path: ['runs'] },
    { label: 'Compare', icon: IconGitCompare, path: ['compare'] },
    { label: 'Plans', icon: IconChecklist, path: ['plans'] },
    { label: 'Schedules', icon: IconCalendarRepeat, path: ['schedules'] },
  ],
  Inputs: [
    { label: 'Demand', icon: IconTrendingUp, path: ['demand'] },
    { label: 'Data', icon: IconDatabase, path: ['data', 'ports'] },
    { label: 'Services', icon: IconShip, path: ['services'] },
    { label: 'Import', icon: IconFileImport, path: ['import'] },
  ],
  Workspace: [
    { label: 'Activity', icon: IconActivity, path: ['activity'] },
    { label: 'Members', icon: IconUsers, path: ['members'] },
    { label: 'API keys', icon: IconKey, path: ['keys'] },
    { label: 'Webhooks', icon: IconWebhook, path: ['webhooks'], needs: 'isOwner' },
    { label: 'Settings', icon: IconSettings, path: ['settings'] },
  ],
};

function NavigationLink({ label, icon: LinkIcon, path, children }: Destination & { children?: ReactNode }): ReactNode {
  const { href } = useWorkspace();
  const current = usePathname().split('/')[3] === path[0];
  return (
    <Link href={href(...path)} prefetch={false} className={classes.link} aria-current={current ? 'page' : undefined}>
      <LinkIcon size={18} stroke={1.7} />
      {label}
      {children}
    </Link>
  );
}

export function Navigation(): ReactNode {
  const workspace = useWorkspace();
  return (
    <>
      <NavigationLink label="Home" icon={IconHome} path={[]} />
      <NavigationLink label="Notices" icon={IconBell} path={['notices']}>
        <UnreadCount />
      </NavigationLink>
      {Object.entries(SECTIONS).map(([title, destinations]) => (
        <Fragment key={title}>
          <div className={classes.section}>{title}</div>
          {destinations
            .filter(({ needs }) => !needs || workspace[needs])
            .map((destination) => (
              <NavigationLink key={destination.label} {...destination} />
            ))}
        </Fragment>
      ))}
    </>
  );
}
