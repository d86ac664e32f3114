import type { ComponentChildren, HTMLAttributes, VNode } from 'preact';

export interface TableColumn<Row> {
  name: string;
  kind?: 'number' | 'label' | 'actions';
  cell(row: Row, index: number): ComponentChildren;
}

interface TableProps<Row> {
  label: string;
  rows: Row[];
  /** A column that does not apply is `false`. */
  columns: (TableColumn<Row> | false)[];
  rowProps?(row: Row, index: number): HTMLAttributes<HTMLTableRowElement>;
  /** Needed where rows come and go. */
  keyOf?(row: Row): string;
}

export function Table<Row>({ label, rows, columns, rowProps, keyOf }: TableProps<Row>): VNode {
  const shown = columns.filter((column) => column !== false);
  return (
    <div class="scroller">
      <table aria-label={label}>
        <thead>
          <tr>
            {shown.map(({ name, kind }) => (
              <th scope="col" class={kind}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={keyOf?.(row)} {...rowProps?.(row, index)}>
              {shown.map(({ kind, cell }) => (
                <td class={kind}>{cell(row, index)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** A number, and a bar that is filled to `share`. */
export function Bar({ share, children }: { share: number; children: ComponentChildren }): VNode {
  return (
    <span class="bar" style={{ '--share': `${Math.max(0, share || 0) * 100}%` }}>
      {children}
    </span>
  );
}
