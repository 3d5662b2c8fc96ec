import { useMemo } from 'react';
import type { RowSort } from '../../src/api';
import { Icon } from '../controls/icon';
import { Button, Select } from '../controls/toolkit';
import { useRemembered } from '../host/use-remembered';

interface SortBarProps {
  fields: string[];
  hasAcl: boolean;
  sort: RowSort | undefined;
  onSort: (sort: RowSort | undefined) => void;
}

/** The order of the list: as in the file, by any field, or by ACL with the largest first. */
export function SortBar({ fields, hasAcl, sort, onSort }: SortBarProps) {
  const options = [
    { value: '', label: 'File order' },
    ...fields.map((field) => ({ value: field, label: `By ${field}` })),
  ];
  const byAcl =
    sort && sort.field === undefined ? (sort.isDescending ? 'descending' : 'ascending') : 'none';
  const next = ({ none: 'descending', descending: 'ascending', ascending: undefined } as const)[
    byAcl
  ];
  const label = next ? `Sort by ACL, ${next}` : 'Sort as in the file';

  return (
    <div className="group sort-bar muted">
      <Select
        label="Order of the items"
        value={sort?.field ?? ''}
        options={options}
        onChange={(field) => onSort(field === '' ? undefined : { field, isDescending: false })}
      />
      {sort?.field !== undefined && (
        <Button
          icon={sort.isDescending ? 'arrow-down' : 'arrow-up'}
          title="Reverse the order"
          onClick={() => onSort({ ...sort, isDescending: !sort.isDescending })}
        />
      )}
      {hasAcl && (
        <button
          className="toggle push"
          title={label}
          aria-label={label}
          onClick={() => onSort(next && { isDescending: next === 'descending' })}
        >
          <Icon name={{ ascending: 'arrow-up', descending: 'arrow-down', none: 'unfold' }[byAcl]} />{' '}
          ACL
        </button>
      )}
    </div>
  );
}

/** It is remembered as a sign and a field, such as `-depth`. */
export function useSort(): [RowSort | undefined, SortBarProps['onSort']] {
  const [spelt, setSpelt] = useRemembered('sort', '');
  const sort = useMemo(
    () =>
      spelt
        ? { isDescending: spelt.startsWith('-'), field: spelt.slice(1) || undefined }
        : undefined,
    [spelt],
  );
  return [
    sort,
    (next) => setSpelt(next ? `${next.isDescending ? '-' : '+'}${next.field ?? ''}` : ''),
  ];
}
