import type { ReactNode } from 'react';
import classes from './map.module.css';
import type { NetworkPort, NetworkViewProps } from './network';

interface PortTargetProps extends Pick<NetworkViewProps, 'focused' | 'onSelect'> {
  port: NetworkPort;
  faded?: boolean;
  children: ReactNode;
}

/** A port's drawing, which a click gives the focus or takes it from. */
export function PortTarget({ port, faded, focused, onSelect, children }: PortTargetProps): ReactNode {
  const isFocused = port.code === focused;
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the list of ports above the drawing serves the keyboard
    <g
      className={faded ? `${classes.port} ${classes.faded}` : classes.port}
      data-port={port.code}
      data-focused={isFocused || undefined}
      onClick={() => onSelect(isFocused ? null : port.code)}
    >
      <title>{port.name ? `${port.name} (${port.code})` : port.code}</title>
      {children}
    </g>
  );
}
