export const CORRECTED_PORTS: Record<string, [name: string, latitude: number | null, longitude: number | null]> = {
  CNYTN: ['Yantian', 22.57, 114.27],
};
