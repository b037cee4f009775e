import { TextInput } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { IconSearch } from '@tabler/icons-react';
import type { ReactNode } from 'react';

interface SearchInputProps {
  label: string;
  size?: 'xs';
  initial: string;
  onSearch: (text: string) => void;
}

export function SearchInput({ label, size, initial, onSearch }: SearchInputProps): ReactNode {
  const searchSoon = useDebouncedCallback(onSearch, 200);
  return (
    <TextInput
      type="search"
      size={size}
      aria-label={label}
      placeholder={label}
      defaultValue={initial}
      maxLength={100}
      flex="1 1 160px"
      maw={230}
      leftSection={<IconSearch size={15} />}
      onChange={(event) => searchSoon(event.currentTarget.value.trim())}
    />
  );
}
