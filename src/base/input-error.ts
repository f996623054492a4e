/** A fault in a file or an option that the user can mend. Any other error is Viaduct's own or the machine's. */
export class InputError extends Error {
  override readonly name = "InputError";
}
