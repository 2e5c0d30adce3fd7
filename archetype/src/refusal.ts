/** A fault that the user can mend. Its message is printed alone. */
export class Refusal extends Error {}
