export { Accuracy as default } from '@/demand/accuracy';
