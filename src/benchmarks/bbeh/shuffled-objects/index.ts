import type { Task } from '../task';
import { cuesOf } from './cues';
import { takeApart } from './frame';
import { generator } from './generator';
import { findQuestion } from './reading';
import { solve } from './solve';

export const shuffledObjects: Task = {
  name: 'bbeh_shuffled_objects',
  questionIn(text) {
    const question = findQuestion(text);
    return question && `${question.text} …`;
  },
  solve,
  cuesOf,
  takeApart,
  generator,
};
