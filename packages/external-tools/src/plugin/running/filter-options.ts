export const filterOptions = {
  command: { value: 'COMMAND', description: "The filter, such as '|sort|' or 'tidy -q %s > %f'" },
  write: { description: 'Change the file instead of printing the result' },
  accept: { value: 'STATUSES', description: 'The exit statuses that mean success, such as 0,1' },
  selection: { value: 'FROM:TO', description: 'Filter only these characters, counted from 0' },
  'time-limit': { value: 'SECONDS', description: 'Give up after this long' },
  answer: { value: 'TEXT', description: 'What %a stands for' },
} as const;
