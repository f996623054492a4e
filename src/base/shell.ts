/**
 * The arguments of `sh` that run a user's command with paths in the places of their `{names}`. The paths are the shell's
 * parameters, so they stay text whatever they hold, inside the user's quotes or outside.
 */
export function shellArguments(template: string, paths: Readonly<Record<string, string>>): string[] {
  const names = Object.keys(paths);
  let quote = "";
  const command = template.replace(/\\.|["']|\{(\w+)\}/gs, (token, name?: string) => {
    if (name === undefined || !names.includes(name)) {
      // Within single quotes a backslash is plain text, and escapes nothing.
      const sign = quote === "'" ? token.at(-1) : token;
      if (sign === quote || (quote === "" && /^["']$/.test(token))) quote = quote === "" ? token : "";
      return token;
    }
    const parameter = `\${${names.indexOf(name) + 1}}`;
    return quote === '"' ? parameter : `${quote}"${parameter}"${quote}`;
  });
  return ["-c", command, "sh", ...Object.values(paths)];
}
