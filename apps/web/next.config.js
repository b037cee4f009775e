import { fileURLToPath } from 'node:url';

/** @type {import('next').NextConfig} */
export default {
  poweredByHeader: false,
  devIndicators: false,
  agentRules: false,
  // Left to itself, Next takes the outermost folder with a lockfile, which may be another project's.
  turbopack: { root: fileURLToPath(new URL('../..', import.meta.url)) },
  // `npm run typecheck` checks the types; doing so again would slow down every first start.
  typescript: { ignoreBuildErrors: true },
  experimental: {
    agentUpgrade: false,
    optimizePackageImports: ['@mantine/core', '@mantine/hooks'],
    // It would leave over 100 MB for a second build that most installations never make.
    turbopackFileSystemCacheForBuild: false,
  },
};
