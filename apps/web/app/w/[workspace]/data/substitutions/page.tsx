export { Substitutions as default } from '@/data/substitution-table';
