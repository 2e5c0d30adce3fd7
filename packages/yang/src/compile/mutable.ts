/** The compiler fills in, pass by pass, what its users see as read-only. */
export type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };
