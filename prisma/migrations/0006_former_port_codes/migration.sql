-- AlterTable
ALTER TABLE "Port" ADD COLUMN     "formerCodes" JSONB;
