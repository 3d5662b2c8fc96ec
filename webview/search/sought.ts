import { createContext } from 'react';

/** The hit that was last picked from a search of the file. Its item opens at the words that matched. */
export const Sought = createContext<{ position: number; match: string } | undefined>(undefined);
