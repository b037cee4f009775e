// GraphiQL, bundled by scripts/builds.js so that it loads nothing from another site.
import { createGraphiQLFetcher } from '@graphiql/toolkit';
import { GraphiQL } from 'graphiql';
import { createClient } from 'graphql-ws';
import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
import 'graphiql/style.css';

const WORKERS = { json: 'json', graphql: 'graphql' };
globalThis.MonacoEnvironment = {
  getWorker: (_id, label) => new Worker(`/graphiql/${WORKERS[label] ?? 'editor'}.worker.js`),
};

const defaultQuery = `# Requests use your sign-in to the web app. To try a key instead, set the header
# { "Authorization": "Bearer KEY" } below.
{
  viewer {
    name
    workspaces {
      id
      name
      scenarios {
        nodes {
          id
          name
        }
      }
    }
  }
}
`;

const wsClient = createClient({ url: `${location.origin.replace(/^http/, 'ws')}/graphql` });
const fetcher = createGraphiQLFetcher({ url: '/graphql', wsClient, enableIncrementalDelivery: false });

createRoot(document.getElementById('graphiql')).render(createElement(GraphiQL, { fetcher, defaultQuery }));
