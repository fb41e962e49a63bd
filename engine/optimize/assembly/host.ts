// What compiled.ts provides.

export declare function randomWord(): i32;
/** Writes the digits of a class's forest, and returns how many there are. */
export declare function writeForest(index: i32, address: usize): i32;
/** Writes the entries as characters, and a code of two bits a place for each order of the inputs. */
export declare function writeEntries(entries: usize, permutations: usize): void;
