// Which addresses a webhook may reach: those of the public internet, and the ranges that the operator has allowed.
import ipaddr from 'ipaddr.js';

type Address = ipaddr.IPv4 | ipaddr.IPv6;

const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');
const NAT64 = ipaddr.parseCIDR('64:ff9b::/96');

const isWithin = (address: Address, range: [Address, number]): boolean =>
  address.kind() === range[0].kind() && address.match(range);

function toRange(text: string): [Address, number] {
  if (text.includes('/')) return ipaddr.parseCIDR(text);
  const address = ipaddr.parse(text);
  return [address, address.kind() === 'ipv4' ? 32 : 128];
}

/** An IPv6 address that only wraps an IPv4 one is judged as that. */
function unwrap(text: string): Address {
  const address = ipaddr.process(text);
  return isWithin(address, NAT64) ? ipaddr.fromByteArray(address.toByteArray().slice(12)) : address;
}

export function mayConnectTo(text: string, allowedRanges: readonly string[]): boolean {
  if (!ipaddr.isValid(text)) return false;
  const address = unwrap(text);
  if (allowedRanges.some((range) => isWithin(address, toRange(range)))) return true;
  return address.range() === 'unicast' && (address.kind() === 'ipv4' || isWithin(address, GLOBAL_IPV6));
}

/** False for a URL whose host is written as an address that is not allowed. A name is judged when it is looked up. */
export function isHostAllowed(url: URL, allowedRanges: readonly string[]): boolean {
  const host = url.hostname.replace(/^\[|\]$/g, '');
  return !ipaddr.isValid(host) || mayConnectTo(host, allowedRanges);
}

export const NOT_ALLOWED =
  'The address is private, loopback or link-local. The operator can allow it with TARE_WEBHOOK_ALLOW.';
