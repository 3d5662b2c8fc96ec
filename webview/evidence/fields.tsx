import type { JsonObject } from '../../src/core';

export function Fields({ fields }: { fields: JsonObject }) {
  return (
    <dl className="fields scroll" tabIndex={0}>
      {Object.entries(fields).map(([name, value]) => (
        <div key={name}>
          <dt className="muted">{name}</dt>
          <dd className="prose">
            {typeof value === 'string' ? value : JSON.stringify(value, undefined, 2)}
          </dd>
        </div>
      ))}
    </dl>
  );
}
