import { readFileSync } from 'node:fs';
import ejs from 'ejs';

export type Locals = Record<string, unknown>;
export type Template = (locals: Locals) => string;

/**
 * EJS looks variables up through `with`, which is slow. So a template is compiled once for each
 * set of names that it is given, with those as plain variables.
 */
export function compileTemplate(filename: string): Template {
  const source = readFileSync(filename, 'utf8');
  const general = ejs.compile(source, { filename });
  const specific = new Map<string, Template>();

  function compileFor(destructuredLocals: string[]): Template {
    const options = { filename, _with: false, unsafePrototypeLocals: true, destructuredLocals };
    try {
      return ejs.compile(source, options);
    } catch {
      // One of the names cannot be a variable, or the template declares it as well.
      return general;
    }
  }

  return (locals) => {
    const names = Object.keys(locals);
    const key = names.join();
    let template = specific.get(key);
    if (!template) specific.set(key, (template = compileFor(names)));
    return template(locals);
  };
}
