import { Group, Radio, Stack } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { Panel } from '@/ui/panel';
import type { Question } from './preview-query';

interface QuestionsProps {
  questions: Question[];
  answers: Record<string, string>;
  onAnswer: (key: string, value: string) => void;
}

export function Questions({ questions, answers, onAnswer }: QuestionsProps): ReactNode {
  // The server stops asking once it has an answer, but the user must still be able to change it.
  const [asked, setAsked] = useState<Question[]>([]);
  const news = questions.filter(({ key }) => !asked.some((earlier) => earlier.key === key));
  if (news.length > 0) setAsked([...asked, ...news]);
  const shown = asked.flatMap(
    (each) => questions.find(({ key }) => key === each.key) ?? (each.key in answers ? each : []),
  );
  if (shown.length === 0) return null;
  return (
    <Panel title="Only you can tell" description="The file leaves this open, and Tare will not guess.">
      <Stack>
        {shown.map((question) => (
          <Radio.Group
            key={question.key}
            label={question.text}
            value={answers[question.key] ?? null}
            onChange={(value) => onAnswer(question.key, value)}
          >
            <Group mt={6} gap="lg">
              {question.options.map(({ value, label }) => (
                <Radio key={value} value={value} label={label} />
              ))}
            </Group>
          </Radio.Group>
        ))}
      </Stack>
    </Panel>
  );
}
