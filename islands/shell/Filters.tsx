import { Search } from "lucide-preact";
import type { JSX } from "preact";
import { useWording } from "../../components/Brand.tsx";
import { type Choices, Options } from "../../components/Form.tsx";

interface Props {
  /** What can be searched for. A list with nothing to search leaves it out. */
  search?: string;
  /** Each drop-down, with the text for choosing nothing. */
  selects?: { name: string; label: string; any: string; choices: Choices }[];
  /** Adds the days `from` and `to`. */
  dates?: boolean;
  query: Record<string, string>;
}

/** A list's search and filters: a plain GET form, which a script only saves a click on. */
export function Filters({ search, selects = [], dates, query }: Props): JSX.Element {
  const say = useWording();
  const days = dates ? Object.entries({ from: "From", to: "To" }) : [];
  const shown = ["q", "cursor", ...days.map(([name]) => name), ...selects.map(({ name }) => name)];
  return (
    <form class="filters" role="search">
      {Object.entries(query).filter(([name]) => !shown.includes(name)).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      {search && (
        <div class="search">
          <Search />
          <input
            type="search"
            name="q"
            defaultValue={query.q}
            placeholder={say(search)}
            aria-label={search}
            maxLength={200}
          />
          <button type="submit" class="button">Search</button>
        </div>
      )}
      {selects.map(({ name, label, any, choices }) => (
        <select
          key={name}
          name={name}
          aria-label={label}
          onChange={({ currentTarget }) => currentTarget.form?.requestSubmit()}
        >
          <Options of={{ "": say(any), ...choices }} chosen={query[name] ?? ""} />
        </select>
      ))}
      {dates && (
        <div class="row">
          {days.map(([name, label]) => (
            <label key={name} class="row">
              {label}
              <input type="date" name={name} defaultValue={query[name]} />
            </label>
          ))}
        </div>
      )}
      {(!search || dates) && <button type="submit" class="button">Apply</button>}
    </form>
  );
}
