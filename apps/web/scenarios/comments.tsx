import { ActionIcon, Button, Group, Stack, Text, Textarea } from '@mantine/core';
import { IconTrash } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { countOf } from '@/format/numbers';
import { graphql } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { useMutate } from '@/graphql/use-mutate';
import { Confirm } from '@/ui/confirm';
import { Item, Items } from '@/ui/items';
import { Pager, usePaging } from '@/ui/pager';
import { Panel } from '@/ui/panel';
import { Messages } from '@/ui/states';
import { Time } from '@/ui/time';
import { type ApiForm, useApiForm } from '@/ui/use-api-form';
import { useWorkspace } from '@/workspace/context';
import { useScenario } from './context';

const COMMENTS = graphql(`
  query Comments($id: ID!, $after: String) {
    scenario(id: $id) {
      comments(first: 10, after: $after) {
        totalCount
        pageInfo { hasNextPage endCursor }
        nodes { id text createdAt author { id name } }
      }
    }
  }
`);

const ADD = graphql(`
  mutation AddComment($input: AddCommentInput!) { addComment(input: $input) { errors { code message path } } }
`);

const DELETE = graphql(`
  mutation DeleteComment($commentId: ID!) {
    deleteComment(input: { commentId: $commentId }) { errors { code message path } }
  }
`);

export function Comments(): ReactNode {
  const { canEdit, isOwner, viewer } = useWorkspace();
  const { id } = useScenario();
  const mutate = useMutate();
  const paging = usePaging('comments');
  const [deletingId, setDeletingId] = useState<string | null>(null);
  const query = useQuery({ query: COMMENTS, variables: { id, after: paging.after } });
  return (
    <Panel title="Comments" flush>
      {canEdit && <CommentForm onAdded={paging.reset} />}
      <Loaded query={query} pick={({ scenario }) => scenario?.comments} placeholder={null}>
        {({ nodes, pageInfo, totalCount }) => (
          <>
            {totalCount === 0 && !canEdit && (
              <Text c="dimmed" px={20} py={16}>
                Nobody has commented yet.
              </Text>
            )}
            <Items label="Comments">
              {nodes.map((comment) => (
                <Item
                  key={comment.id}
                  person={comment.author.name}
                  title={
                    <>
                      {comment.author.name}{' '}
                      <Text span c="dimmed" size="xs">
                        <Time value={comment.createdAt} />
                      </Text>
                    </>
                  }
                  aside={
                    (isOwner || (canEdit && comment.author.id === viewer.id)) && (
                      <ActionIcon
                        variant="subtle"
                        color="gray"
                        aria-label="Delete this comment"
                        onClick={() => setDeletingId(comment.id)}
                      >
                        <IconTrash size={16} />
                      </ActionIcon>
                    )
                  }
                >
                  <Text c="var(--mantine-color-text)" style={{ whiteSpace: 'pre-wrap' }}>
                    {comment.text}
                  </Text>
                </Item>
              ))}
            </Items>
            <Pager paging={paging} pageInfo={pageInfo} total={countOf(totalCount, 'comment')} />
          </>
        )}
      </Loaded>
      {deletingId && (
        <Confirm
          title="Delete this comment?"
          action="Delete"
          danger
          onClose={() => setDeletingId(null)}
          onConfirm={async () => (await mutate(DELETE, { commentId: deletingId })).problems}
        >
          It cannot be brought back.
        </Confirm>
      )}
    </Panel>
  );
}

function CommentForm({ onAdded }: { onAdded: () => void }): ReactNode {
  const { id: scenarioId } = useScenario();
  const mutate = useMutate();
  const state: ApiForm<{ text: string }> = useApiForm({ text: '' }, async ({ text }) => {
    const { payload, problems } = await mutate(ADD, { input: { scenarioId, text } });
    if (payload) {
      state.form.reset();
      onAdded();
    }
    return problems;
  });
  return (
    <form onSubmit={state.onSubmit}>
      <Stack gap="xs" px={20} py={16}>
        <Group gap="xs" align="flex-start" wrap="nowrap">
          <Textarea
            aria-label="Your comment"
            placeholder="Write a comment"
            flex={1}
            autosize
            minRows={1}
            maxRows={10}
            {...state.form.getInputProps('text')}
          />
          <Button type="submit" variant="default" loading={state.busy} disabled={state.form.values.text.trim() === ''}>
            Comment
          </Button>
        </Group>
        <Messages tone="error" messages={state.general} />
      </Stack>
    </form>
  );
}
