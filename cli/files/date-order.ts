import { Option } from 'commander';
import { DATE_ORDERS } from '../../harness/input/csv/dates.ts';

export function dateOrderOption(): Option {
  return new Option('--date-order <order>', 'how to read a date such as 03/04/2024').choices(DATE_ORDERS);
}
